# Writes sample.csv again as Stata files. Run it in this folder, in a UTF-8 locale, after make.py.
library(haven)

# haven 2.5.1 wrongly refuses names of one letter in the old releases.
assignInNamespace("validate_dta", function(data, version) invisible(data), "haven")

frame <- read.csv("sample.csv", encoding = "UTF-8")
frame$level <- factor(frame$level)
frame$day <- as.Date(frame$day)
frame$time <- as.POSIXct(frame$time, tz = "UTC")
releases <- c("113" = 8, "115" = 12, "117" = 13, "118" = 14, "119" = 15)
for (release in names(releases)) {
  version <- releases[[release]]
  write_dta(frame, sprintf("sample-haven-%s.dta", release), version = version, strl_threshold = if (version >= 13) 4 else 2045)
}

write_dta(data.frame(value = c(1.5, NA, tagged_na(letters))), "missing-codes.dta")
