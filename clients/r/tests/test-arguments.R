source("support/harness.R")
d <- students
named <- wlate(d, "y", "z", "x", cells = "income", controls = c("age", "school"))

test("a formula may come before or after the data", {
  same(named, wlate(y | x ~ z | age + school, d, cells = ~income))
  same(named, wlate(y | x ~ z | age + school, data = d, cells = "income"))
  same(named, wlate(d, y | x ~ z, cells = "income", controls = ~ age + school))
  same(named, with(d, wlate(formula = y | x ~ z | age + school, cells = ~income)))
})

test("a formula's terms may be computed", {
  fit <- wlate(I(3 * x) | x ~ I(z + 5) | factor(school %% 2) + poly(age, 2), d, cutoff = 5, bandwidth = 0.5)
  near(coef(fit), c(3, 3))
  stopifnot(identical(fit$settings$outcome, "I(3 * x)"), length(fit$settings$categorical_controls) == 1)
})

test("the cutoff may have rdrobust's name, and a format needs a file", {
  same(wlate(y | x ~ z, d, c = 0.1), wlate(y | x ~ z, d, cutoff = 0.1))
  refused(wlate(y | x ~ z, d, format = "csv"), "Name the file in `output`")
})

test("what a formula would mean otherwise in lm is refused", {
  refused(wlate(y ~ z + age, d), "Put controls after a bar")
  refused(wlate(y ~ z | age * school, d), "`controls` cannot hold `age * school`")
  refused(wlate(y ~ z - 1, d), "`score` cannot hold `z - 1`")
  refused(wlate(y + age ~ z, d), "wlate_table()")
  refused(wlate(y | x ~ z, d, treatment = "age"), "`treatment` is given both")
  refused(wlate(y ~ zz, d), "`zz` in `score` cannot be computed")
})

test("vectors stand for names", {
  fit <- wlate(outcome = d$y, score = d[["z"]], treatment = d$x, cells = d$income, controls = cbind(d$age, d$school))
  same(named, fit)
  stopifnot(identical(c(fit$settings$outcome, fit$settings$score, fit$settings$cells[[1]]), c("y", "z", "income")))
  same(named, wlate(d, d$y, "z", "x", cells = list(d$income), controls = d[c("age", "school")]))
  same(named, do.call(wlate, list(d, d$y, d$z, d$x, cells = d["income"], controls = list("age", d$school))))
  near(coef(wlate(d, "y", "z", "x", cells = as.character(d$income), controls = ~ age + school)), coef(named))
})

test("a vector does not replace the column of its name", {
  x <- 3 * d$x
  near(coef(wlate(d, x, "z", "x", bandwidth = 0.5)), 3)
})

test("mistakes name the argument", {
  refused(wlate(d, "y", "z", weights = 1:2), "`weights` has 2 values, but the data has 3000 rows")
  refused(wlate(d$y, d$z), "`data` must be a data frame")
  refused(wlate(outcome = "y", score = d$z), "there is no `data`")
  refused(wlate(d, "y", "z", where = d$age > 0), "`where` is a condition as text")
  refused(wlate(d, "y", "z", command = "no-such-wlate"), "'no-such-wlate' was not found")
})

test("the program's errors name arguments and no file", {
  messages <- c(
    refused(wlate(d, "y", "z", bandwith = 1), "bandwidth"),
    refused(wlate(d, "y", "z", thin_cells = "keep"), "thin_cells"),
    refused(wlate(d, "y", "z", cells = "age"), "quantiles"),
    refused(wlate(d, "y", "zz"), "Did you mean")
  )
  stopifnot(!grepl("--|/data", messages))
})

test("names reach the program as they are", {
  name <- "%PATH% $HOME \"a\", 'b' \\ \u20ac"
  d[[name]] <- d$income
  stopifnot(identical(names(tidy(wlate(d, "y", "z", cells = name), "cells"))[1], name))
})

test("a factor keeps its order and type", stopifnot(identical(tidy(named, "cells")$income, sort(unique(d$income)))))

test("every type of number gives the same estimate", {
  d$x[1:7] <- NA
  expected <- wlate(d, "y", "z", "x")
  for (as_type in c(as.integer, as.logical, as.character, factor, I, matrix)) same(expected, wlate(d, "y", "z", as_type(d$x)))
})

test("identifiers too large for a double stay apart", needs = "bit64", {
  large <- bit64::as.integer64(2)^62 + d$school
  near(tidy(wlate(d, "y", "z", cluster = large))$std.error, tidy(wlate(d, "y", "z", cluster = "school"))$std.error)
})

test("a date as cutoff is that day in the score's time zone", {
  days <- floor(50 * d$z)
  d$time <- as.POSIXct("2020-03-01", tz = "Asia/Tokyo") + 86400 * days
  for (cutoff in list(as.Date("2020-03-01"), as.POSIXct("2020-03-01", tz = "Asia/Tokyo"))) {
    stopifnot(wlate(d, "y", "time", cutoff = cutoff, bandwidth = 200)$sample$n_right == sum(days >= 0))
  }
})

test("haven's labels name the cells and the axes", needs = c("haven", "ggplot2"), {
  d$band <- haven::labelled(as.numeric(d$income), c(poor = 1, middling = 2, rich = 3, refused = haven::tagged_na("a")))
  attr(d$y, "label") <- "Earnings at 30"
  fit <- wlate(d, "y", "z", cells = "band")
  stopifnot(identical(tidy(fit, "cells")$band, c("poor", "middling", "rich")), plot(fit)$labels$y == "Earnings at 30")
})

test("a labelled control warns as it does in a Stata file", needs = "haven", {
  d$band <- haven::labelled(as.numeric(d$income), c(poor = 1, middling = 2, rich = 3))
  warned <- tryCatch(wlate(d, "y", "z", controls = "band"), wlate_warning = conditionMessage)
  stopifnot(grepl("i.band", warned, fixed = TRUE))
})

test("SPSS's own missing values are missing", needs = "haven", {
  d$y <- haven::labelled_spss(replace(d$y, 1:5, c(-99, -99, 97, 98, 99)), na_values = -99, na_range = c(97, 99))
  stopifnot(wlate(d, "y", "z")$sample$rows_incomplete == 5)
})

test("a filter finds its columns, and coarsening may be a list", {
  same(wlate(d[d$age > 0, ], "y", "z"), wlate(d, "y", "z", where = "age > 0"))
  cells <- tidy(wlate(d, "y", "z", cells = "age", breaks = list(age = c(-0.5, 1))), "cells")
  stopifnot(identical(cells$age, c("<-0.5", "[-0.5,1)", ">=1")))
})

finish()
