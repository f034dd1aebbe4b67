"""The WebSocket: edits in order, and who else is here."""
