"""Every change: check the right, write, announce after commit. Also what pages and routes read."""
