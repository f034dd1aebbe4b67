"""Music without words."""
