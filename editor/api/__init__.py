"""The JSON API under /api/v1: thin routes that call actions."""
