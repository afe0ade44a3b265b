"""What is happening: the rules, the service that applies them, the desk, the API and the drills."""
