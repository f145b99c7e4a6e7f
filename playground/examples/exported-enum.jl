@enum coin heads=1 tails
export coin, heads, tails
display(tails)
