"""What a line needs to run in real time: sockets, a shared clock, and a way for commands to find it."""
