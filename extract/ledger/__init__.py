"""What claimed each amount and each sentence, and what a person has settled."""
