"""Backups that restore on either database and in any later release. docs/backup.md gives the format."""
