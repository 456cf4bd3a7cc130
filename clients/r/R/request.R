# Turns the arguments of a call into the columns to hand over and the options that name them.

one_column <- c("outcome", "score", "treatment", "fuzzy", "cutoff", "weights", "cluster", "compliance", "by")
several_columns <- c("cells", "controls", "covs", "covariates", "balance")

refuse <- function(...) stop(errorCondition(paste0(...), class = c("wlate_bad_input", "wlate_error")))

new_request <- function(call, command, arguments, many_outcomes = FALSE) {
  if (any(names(arguments) == "")) refuse("Every further option must be named, as in `bandwidth = 5`.")
  given <- place_formula(call, Filter(Negate(is.null), arguments))
  if (!is.null(given$arguments[["format"]]) && is.null(given$arguments[["output"]])) {
    refuse("`format` is the form of a file. Name the file in `output`, or leave `format` out.")
  }
  data <- given$arguments[["data"]]
  if (!is.null(data) && !is.data.frame(data)) {
    refuse("`data` must be a data frame. Give vectors by name, as in `wlate(outcome = y, score = z)`.")
  }
  formula <- given$arguments[["formula"]]
  options <- with_formula(given$arguments[!names(given$arguments) %in% c("data", "formula")], formula)

  selection <- new_selection(data)
  options <- select_options(options, selection, given$call, many_outcomes)
  list(columns = selected(selection), options = options, command = command, call = given$call, formula = formula)
}

# Gives the options with a name in place of each column. A table's specifications are options again.
select_options <- function(options, selection, call = NULL, many_outcomes = TRUE) {
  for (at in which(names(options) %in% c(one_column, several_columns))) {
    argument <- names(options)[at]
    several <- argument %in% several_columns || (argument == "outcome" && many_outcomes)
    options[at] <- list(select_columns(selection, argument, options[[at]], call[[argument]], several))
  }
  for (argument in intersect(c("where", "subset"), names(options))) select_mentioned(selection, argument, options[[argument]])
  specs <- options[["spec"]]
  if (is.null(specs)) return(options)
  if (is.null(names(specs)) || !all(vapply(specs, is.list, NA))) {
    refuse("`spec` is a named list of lists of arguments, as in `list(Baseline = list(), Quadratic = list(order = 2))`.")
  }
  options[["spec"]] <- lapply(specs, select_options, selection)
  options
}

# A formula may come before or after the data, as in lm() and in a pipe. It gets its name, so that update() finds it.
place_formula <- function(call, arguments) {
  is_model <- function(value) inherits(value, "formula") && length(value) == 3
  renamed <- if (is_model(arguments[["data"]])) {
    c(data = "formula", outcome = if (is.data.frame(arguments[["outcome"]])) "data")
  } else if (is_model(arguments[["outcome"]])) {
    c(outcome = "formula")
  }
  rename <- function(parts) {
    found <- names(parts) %in% names(renamed)
    if (any(found)) names(parts)[found] <- renamed[names(parts)[found]]
    parts
  }
  list(call = rename(call), arguments = rename(arguments))
}

# Only the selected columns are handed over, however wide the data is.
new_selection <- function(data) {
  list2env(list(data = data, rows = nrow(data), wanted = logical(length(data)), vectors = list()))
}

selected <- function(selection) c(as.list(selection$data)[selection$wanted], selection$vectors)

# The program matches names whatever their case and padding.
name_key <- function(names) tolower(trimws(names))

# Gives the names of the columns that an argument names or holds. A cutoff that is no column stays as it is.
select_columns <- function(selection, argument, value, typed, several) {
  if (argument == "cutoff" && !inherits(value, "formula") && length(value) == 1 && !is.character(value)) return(value)
  items <- as_items(selection, argument, value, typed)
  if (!several && length(items) > 1) {
    refuse("`", argument, "` takes one column, not ", length(items), ".", if (argument == "outcome") " See `wlate_table()`.")
  }
  chosen <- vapply(seq_along(items), function(at) {
    item <- items[[at]]
    if (is_names(selection, item)) return(select_name(selection, argument, item))
    select_vector(selection, argument, names(items)[at], item)
  }, "")
  if (several) gsub(",", "\\,", chosen, fixed = TRUE) else chosen
}

# Text is names, unless it is as long as the data and not all of it is columns.
is_names <- function(selection, value) {
  if (!is.character(value) || length(value) == 1) return(is.character(value))
  all(sub("^i[.]", "", value) %in% names(selection$data)) || (!is.null(selection$data) && length(value) != selection$rows)
}

# A list in which each item is one name, or one vector under the name to give it.
as_items <- function(selection, argument, value, typed) {
  if (inherits(value, "formula")) return(formula_items(argument, value, selection$data))
  if (is_names(selection, value)) return(as.list(value))
  if (!is.list(value) || inherits(value, "POSIXlt")) return(spread_matrix(value, typed_name(typed, argument)))
  labels <- if (is.null(names(value))) character(length(value)) else names(value)
  typed_items <- if (is.call(typed) && identical(typed[[1]], quote(list))) as.list(typed)[-1]
  for (at in which(labels == "")) labels[at] <- typed_name(typed_items[[at]], paste0(argument, at))
  do.call(c, unname(Map(spread_matrix, value, labels)))
}

spread_matrix <- function(value, name) {
  if (!is.matrix(value)) return(stats::setNames(list(value), name))
  labels <- if (ncol(value) == 1) name else paste0(name, seq_len(ncol(value)))
  own <- grepl("[^0-9]", colnames(value))
  labels[which(own)] <- colnames(value)[own]
  stats::setNames(lapply(seq_len(ncol(value)), function(at) value[, at]), labels)
}

# students$age is called age, and log(earnings) is called that.
typed_name <- function(typed, fallback) {
  if (is.call(typed) && (identical(typed[[1]], quote(`$`)) || is.character(typed[[length(typed)]]))) {
    return(if (deparse1(typed[[1]]) %in% c("$", "[[", "[")) as.character(typed[[length(typed)]])[1] else deparse1(typed))
  }
  if (is.language(typed) && !grepl("^[.][.][0-9]", deparse1(typed))) deparse1(typed) else fallback
}

select_name <- function(selection, argument, name) {
  found <- name_key(names(selection$data)) %in% name_key(c(name, sub("^i[.]", "", name)))
  if (argument != "cutoff" && !any(found)) {
    if (is.null(selection$data)) refuse("`", argument, "` names the column '", name, "', but there is no `data`. Give it.")
    # For a misspelt name the program suggests the nearest, so it needs them all.
    found <- TRUE
  }
  selection$wanted <- selection$wanted | found
  name
}

select_vector <- function(selection, argument, name, values) {
  if (inherits(values, "POSIXlt")) values <- as.POSIXct(values)
  if (!is.atomic(values)) refuse("`", argument, "` must be names of columns, vectors, or a formula such as `~ age`.")
  if (is.null(selection$rows)) selection$rows <- length(values)
  if (length(values) != selection$rows) {
    refuse("`", argument, "` has ", length(values), " values, but the data has ", selection$rows, " rows.")
  }
  if (identical(values, selection$data[[name]])) return(select_name(selection, argument, name))
  if (identical(values, selection$vectors[[name]])) return(name)
  while (name_key(name) %in% name_key(c(names(selection$data), names(selection$vectors)))) {
    name <- paste0(name, " (", argument, ")")
  }
  selection$vectors[[name]] <- values
  name
}

# Takes each column whose name occurs in a filter, and all if none does, so that the program can suggest one.
select_mentioned <- function(selection, argument, filter) {
  if (!is.character(filter) || length(filter) != 1) {
    refuse("`", argument, "` is a condition as text, such as \"age >= 18\". With a logical vector, give `data[keep, ]`.")
  }
  found <- vapply(name_key(names(selection$data)), grepl, logical(1), x = tolower(filter), fixed = TRUE)
  selection$wanted <- selection$wanted | found | !any(found)
}
