"""Curves, rings, joints and fill: shapes without forces."""
