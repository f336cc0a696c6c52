"""Relay circuits as data: equations over contacts, the relays that they work, and a rack that runs them."""
