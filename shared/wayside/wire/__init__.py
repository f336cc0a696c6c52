"""Telegrams, the envelope that carries them, and the checks that a receiver makes."""
