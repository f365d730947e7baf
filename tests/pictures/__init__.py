"""The scenes of the manual's pictures. Each yields a picture's name and the widgets to show."""
