"""What every search shares: budget, random numbers, compile settings, parallel chains."""
