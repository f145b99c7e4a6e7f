@sum_type Fare begin Foot; Bus(::Int) end
price(fare::Fare) = @cases fare begin
    Foot => 0.0; Bus(zones) => 0.75 * zones
end
