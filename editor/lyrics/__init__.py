"""Words on figures."""
