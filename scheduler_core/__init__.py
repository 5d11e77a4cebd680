"""Planning without a web server. Only the names exported here are public."""
