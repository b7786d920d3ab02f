"""Gold standards: assignments, agreement, adjudication, releases and evaluation."""
