"""Measurements, run with ``make bench``. Their current figures are in docs/performance.md."""
