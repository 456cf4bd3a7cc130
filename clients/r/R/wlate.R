# A function for each command of the program.

wlate <- function(data = NULL, outcome = NULL, score = NULL, treatment = NULL, cutoff = NULL, cells = NULL, controls = NULL,
                  weights = NULL, cluster = NULL, ..., c = NULL, formula = NULL, command = NULL) {
  request <- new_request(match.call(), command, list(
    data = data, outcome = outcome, score = score, treatment = treatment, cutoff = cutoff, cells = cells,
    controls = controls, weights = weights, cluster = cluster, c = c, formula = formula, ...
  ))
  result <- c(run(request, "estimate"), list(call = request$call, formula = request$formula))
  structure(result, class = "wlate", request = request[c("columns", "options", "command")])
}

wlate_table <- function(data = NULL, outcome = NULL, score = NULL, treatment = NULL, ..., by = NULL, output = NULL,
                        command = NULL) {
  arguments <- list(data = data, outcome = outcome, score = score, treatment = treatment, by = by, output = output, ...)
  request <- new_request(match.call(), command, arguments, many_outcomes = TRUE)
  result <- analysis(run(request, "table", c("result.json", "result.txt")), "wlate_table")
  structure(result, groups = if (!is.null(by)) factors_of(request$columns)[[request$options[["by"]]]])
}

wlate_sweep <- function(data = NULL, outcome = NULL, score = NULL, treatment = NULL, ..., bandwidths = NULL, command = NULL) {
  arguments <- list(data = data, outcome = outcome, score = score, treatment = treatment, bandwidths = bandwidths, ...)
  request <- new_request(match.call(), command, arguments)
  analysis(run(request, "sweep"), "wlate_sweep")
}

wlate_check <- function(data = NULL, outcome = NULL, score = NULL, treatment = NULL, ..., balance = NULL, command = NULL) {
  arguments <- list(data = data, outcome = outcome, score = score, treatment = treatment, balance = balance, ...)
  request <- new_request(match.call(), command, arguments)
  analysis(run(request, "check"), "wlate_check")
}

wlate_density <- function(data = NULL, score = NULL, cutoff = NULL, ..., command = NULL) {
  request <- new_request(match.call(), command, list(data = data, score = score, cutoff = cutoff, ...))
  analysis(run(request, "density"), "wlate_density")
}

wlate_plot <- function(data = NULL, outcome = NULL, score = NULL, treatment = NULL, ..., kind = "jumps", command = NULL) {
  draw(new_request(match.call(), command, list(data = data, outcome = outcome, score = score, treatment = treatment, ...)), kind)
}

wlate_report <- function(data = NULL, outcome = NULL, score = NULL, treatment = NULL, ..., output = "report.html",
                         command = NULL) {
  arguments <- list(data = data, outcome = outcome, score = score, treatment = treatment, output = output, ...)
  request <- new_request(match.call(), command, arguments)
  # Under do.call() the call holds the data itself, which does not belong in a report.
  typed <- lapply(as.list(request$call)[-1], function(part) if (is.language(part) || is_short(part)) part else quote(...))
  request$options$made_by <- deparse1(as.call(c(quote(wlate_report), typed)))
  run(request, "report", outputs = NULL)
  invisible(output)
}

is_short <- function(value) is.atomic(value) && length(value) <= 20

analysis <- function(result, class) structure(result, class = c(class, "wlate_analysis"))
