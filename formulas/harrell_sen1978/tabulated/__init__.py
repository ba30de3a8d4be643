"""The columns of the four tables: from the formulas, from the model, and by simulation."""
