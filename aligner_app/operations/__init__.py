"""Running a server: health, upgrades, backup and restore."""
