"""A line as containers: under Compose, as a swarm stack, or started through the Docker API."""
