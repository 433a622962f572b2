title: Hazardscope
quarto-required: ">=1.9.0"
contributes:
  shortcodes:
    - hazardscope.lua
