"""Turning what a line says into text and pictures for a terminal."""
