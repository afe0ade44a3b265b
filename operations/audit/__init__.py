"""What inspectors work with: findings, the counter audit and reports, all read from the record."""
