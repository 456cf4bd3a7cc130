wlate <- function(data, outcome, score, treatment = NULL, cutoff = NULL, cells = NULL, controls = NULL,
                  weights = NULL, cluster = NULL, ..., command = Sys.getenv("WLATE", "wlate")) {
  if (!is.data.frame(data)) stop("`data` must be a data frame.", call. = FALSE)
  more <- list(...)
  if (length(more) > 0 && (is.null(names(more)) || any(names(more) == ""))) {
    stop("Every further option must be named, as in `bandwidth = 5`.", call. = FALSE)
  }
  folder <- tempfile("wlate")
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))

  # A filter may name any column, and for a misspelt name the command suggests the nearest.
  named <- c(outcome, score, treatment, cells, sub("^i[.]", "", controls), weights, cluster)
  if (is.null(more[["where"]]) && !is.character(cutoff) && all(named %in% names(data))) {
    data <- as.data.frame(data)[unique(named)]
  }
  is_text <- vapply(controls, function(name) is.factor(data[[name]]) || is.character(data[[name]]), logical(1))
  controls[is_text] <- paste0("i.", controls[is_text])

  options <- c(
    list(outcome = outcome, score = score, treatment = treatment, cutoff = cutoff, weights = weights, cluster = cluster,
         cells = escape_commas(cells), controls = escape_commas(controls)),
    more
  )
  words <- unlist(Map(option_words, names(options), options, folder), use.names = FALSE)
  result <- run(command, c("estimate", write_table(data, file.path(folder, "data.csv")), words, as_written), folder)
  for (diagnostic in result$diagnostics) signal(diagnostic)
  structure(result, class = "wlate")
}

# The frame is typed already, so nothing is left for the command to guess, and only a blank is missing.
as_written <- c(
  "--delimiter", "comma", "--decimal", "point", "--encoding", "utf-8", "--skip", "0", "--labels", "exact", "--format", "json",
  "--not-na", paste(c("NA", "N/A", "n/a", "NaN", "nan", "NAN", "NULL", "null", "<NA>", "NaT", "#N/A", ".", paste0(".", letters)), collapse = ",")
)

escape_commas <- function(names) gsub(",", "\\,", names, fixed = TRUE)

option_words <- function(name, value, folder) {
  flag <- paste0("--", gsub("_", "-", name, fixed = TRUE))
  if (length(value) == 0 || isFALSE(value)) return(NULL)
  if (isTRUE(value)) return(flag)
  if (is.data.frame(value)) return(c(flag, write_table(value, file.path(folder, paste0(name, ".csv")))))
  if (name %in% c("breaks", "quantiles", "clamp", "policy")) return(c(rbind(flag, value)))
  c(flag, paste(as_text(value), collapse = ","))
}

# Seventeen digits give back the same double.
as_text <- function(values) {
  text <- if (inherits(values, "POSIXt")) {
    format(as.POSIXct(values) + 5e-4, "%Y-%m-%dT%H:%M:%OS3", tz = "UTC")
  } else if (inherits(values, "Date")) {
    format(values, "%Y-%m-%d")
  } else if (is.numeric(values) && !inherits(values, "integer64")) {
    sprintf("%.17g", as.double(values))
  } else {
    enc2utf8(as.character(values))
  }
  text[is.na(values)] <- ""
  text
}

quoted <- function(text) paste0('"', gsub('"', '""', text, fixed = TRUE), '"')

# The unnamed first column keeps a row whose values are all missing from looking like a blank line.
write_table <- function(frame, path) {
  columns <- Filter(function(column) is.atomic(column) && is.null(dim(column)), as.list(frame))
  fields <- lapply(unname(columns), function(column) if (is.numeric(column)) as_text(column) else quoted(as_text(column)))
  header <- paste(quoted(c("", enc2utf8(names(columns)))), collapse = ",")
  writeLines(c(header, do.call(paste, c(list(seq_len(nrow(frame))), fields, sep = ","))), path, useBytes = TRUE)
  path
}

run <- function(command, words, folder) {
  program <- Sys.which(command)
  if (program == "") {
    stop("The command '", command, "' was not found. Put wlate on the PATH, or set WLATE to its path.", call. = FALSE)
  }
  output <- file.path(folder, "result.json")
  errors <- file.path(folder, "errors.txt")
  status <- system2(program, shQuote(c(words, "--output", output)), stdout = FALSE, stderr = errors)
  if (status != 0) {
    message <- sub("^wlate: error: ", "", paste(readLines(errors, encoding = "UTF-8"), collapse = "\n"))
    stop(errorCondition(message, class = c(if (status == 3) "wlate_not_estimable" else "wlate_bad_input", "wlate_error")))
  }
  jsonlite::read_json(output)
}

signal <- function(diagnostic) {
  if (diagnostic$severity == "warning") {
    warning(warningCondition(diagnostic$message, class = c(paste0("wlate_", diagnostic$code), "wlate_warning")))
  } else if (diagnostic$code == "missing_values") {
    message(diagnostic$message)
  }
}
