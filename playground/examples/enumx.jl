@enumx Fruit Apple Banana=2+3 Cherry
println(Integer(Fruit.Banana), " ", Symbol(Fruit.T(6)))
display(Fruit.T)
