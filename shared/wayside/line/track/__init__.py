"""Laying the track: where things stand, how the rails connect, and how they divide into circuits."""
