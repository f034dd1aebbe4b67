"""The pages and their HTMX parts: thin views that call actions."""
