"""What passes by telephone between crews, yardmasters and the desks that keep a train sheet."""
