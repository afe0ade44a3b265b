"""A division on PostgreSQL and Redis, and what is measured on it."""
