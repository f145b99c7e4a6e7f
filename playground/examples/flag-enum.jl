@bitflag Style Bold Italic Underline
heading = Bold | Underline
println(Integer(heading & Italic) != 0)
