"""What a room plan is handed on as: files, and wishes for a programme."""
