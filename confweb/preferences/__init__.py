"""Personal links, and the forms behind them."""
