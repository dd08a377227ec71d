"""The published retrieval methods: `ga`, `ep`, and weight tuning around the GA."""
