# Julia calls the function while it expands the macro.
power(n) = 1024^n
@enumx Unit Kilo=power(1) Mega=power(2)
