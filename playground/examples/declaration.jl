@enumx Level::UInt8 begin
    Debug = 10; Info = 20; Warn
end
