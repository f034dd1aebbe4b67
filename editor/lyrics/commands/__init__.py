"""Changes to many syllables at once. Each gives the operations of one edit."""
