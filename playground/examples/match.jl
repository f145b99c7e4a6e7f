@sum_type Light begin Red; Amber; Green end
advice(light::Light) = @cases light begin
    Red => "stop"; Amber => "wait"; Green => "go"
end
