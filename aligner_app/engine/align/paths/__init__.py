"""The search that the papers' methods share: best paths through a band of the sentence grid."""
