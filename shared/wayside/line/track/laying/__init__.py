"""Laying the track: how the rails connect, where they foul one another, and how they divide into circuits."""
