"""Events, their members' roles, their stored data and plans, and access to them."""
