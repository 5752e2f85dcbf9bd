#!/bin/sh
# Draws a sun, on the server that `scanband serve` runs at $SCANBAND_DISPLAY.
printf '%s\n' 'Hello(version: 1, surface: "sun")' 'Color("gold")' 'Disc(center: (400, 300), radius: 200)' Frame | nc -NU "$SCANBAND_DISPLAY"
