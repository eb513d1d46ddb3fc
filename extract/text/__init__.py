"""Printed characters to normalised passages and the figures in them, without losing their places."""
