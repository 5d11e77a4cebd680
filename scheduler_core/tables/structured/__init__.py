"""JSON and XML exports of other systems, as the tables that their CSV exports would be."""
