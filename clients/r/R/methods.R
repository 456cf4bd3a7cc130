field <- function(records, name, missing = NA_real_) {
  vapply(records, function(record) if (is.null(record[[name]])) missing else record[[name]], missing)
}

inference <- function(records) {
  data.frame(
    estimate = field(records, "estimate"),
    std.error = field(records, "std_error"),
    statistic = field(records, "statistic"),
    p.value = field(records, "p_value"),
    conf.low = field(records, "conf_low"),
    conf.high = field(records, "conf_high"),
    estimate.bc = field(records, "estimate_bc"),
    std.error.robust = field(records, "std_error_robust")
  )
}

tidy_estimates <- function(x) {
  rows <- x$estimates
  data.frame(
    term = field(rows, "term", ""), inference(rows), n.left = field(rows, "n_left"), n.right = field(rows, "n_right"),
    noise.share = field(rows, "noise_share"), status = field(rows, "status", "")
  )
}

tidy_cells <- function(x) {
  if (length(x$cells) == 0) return(data.frame())
  spread <- function(part, missing) {
    records <- lapply(x$cells, `[[`, part)
    sapply(names(records[[1]]), function(name) field(records, name, missing), simplify = FALSE)
  }
  weights <- spread("weights", NA_real_)
  names(weights) <- sprintf("weight.%s", names(weights))
  jumps <- list(
    n.left = field(x$cells, "n_left"), n.right = field(x$cells, "n_right"),
    first.stage = field(x$cells, "first_stage"), reduced.form = field(x$cells, "reduced_form")
  )
  list2DF(c(spread("cell", ""), jumps, inference(x$cells), weights))
}

tidy_policies <- function(x) {
  effects <- c("reach", "ape", "lape")
  data.frame(
    policy = rep(field(x$policies, "name", ""), each = length(effects)),
    term = rep(effects, length(x$policies)),
    inference(unlist(lapply(x$policies, function(policy) unname(policy[effects])), recursive = FALSE))
  )
}

tidy_tests <- function(x) {
  data.frame(
    term = field(x$tests, "name", ""), statistic = field(x$tests, "statistic"), df = field(x$tests, "df"),
    p.value = field(x$tests, "p_value"), conclusion = field(x$tests, "conclusion", "")
  )
}

tidy.wlate <- function(x, component = c("estimates", "cells", "policies", "tests"), ...) {
  switch(match.arg(component), estimates = tidy_estimates, cells = tidy_cells, policies = tidy_policies, tests = tidy_tests)(x)
}

glance.wlate <- function(x, ...) {
  data.frame(
    nobs = x$sample$rows_used, n.left = x$sample$n_left, n.right = x$sample$n_right,
    cells = x$sample$cells_used, cells.dropped = x$sample$cells_dropped,
    h.left = x$bandwidth$h_left, h.right = x$bandwidth$h_right, b.left = x$bandwidth$b_left, b.right = x$bandwidth$b_right,
    bwselect = x$bandwidth$selector, kernel = x$settings$kernel, vce = x$settings$vce,
    first.stage = x$first_stage$estimate, reduced.form = x$reduced_form$estimate
  )
}

print.wlate <- function(x, digits = 4, ...) {
  cat(sprintf("Regression discontinuity: effect on %s, from %d of %d rows\n\n", x$settings$outcome, x$sample$rows_used, x$sample$rows_read))
  print(tidy(x)[c("term", "estimate", "std.error", "conf.low", "conf.high", "p.value")], digits = digits, row.names = FALSE)
  cat(sprintf("\nThe robust %g%% interval and the p-value are centred on the bias-corrected estimate.\n", x$settings$level))
  for (diagnostic in Filter(function(found) found$severity == "warning", x$diagnostics)) writeLines(strwrap(paste("Warning:", diagnostic$message), exdent = 2))
  invisible(x)
}

summary.wlate <- function(object, ...) {
  parts <- list(design = glance(object), cells = tidy(object, "cells"), policies = tidy(object, "policies"), tests = tidy(object, "tests"))
  structure(c(list(fit = object), parts), class = "summary.wlate")
}

print.summary.wlate <- function(x, digits = 4, ...) {
  print(x$fit, digits = digits)
  titles <- c(design = "Design", cells = "Cells", policies = "Policies", tests = "Tests")
  for (part in names(titles)) {
    if (nrow(x[[part]]) == 0) next
    cat("\n", titles[[part]], ":\n", sep = "")
    print(x[[part]], digits = digits, row.names = FALSE)
  }
  invisible(x)
}
