"""A maintainer's exercise: a hidden fault, a trouble call, instruments and a verdict."""
