# Hazardscope for R: runs the `hazardscope` command on a data frame.
#
# Further arguments are the command's flags, with _ for -. TRUE is a switch, a vector repeats the flag, and a named one
# gives NAME=VALUE pairs: hazardscope(pumps, model = "weibull", covariate = "Lot", fix = c(shape = 2)).

# The command of the package that this file was sourced from, or else the one on PATH.
.hazardscope_command <- local({
  sourced <- Filter(is.character, lapply(sys.frames(), function(frame) frame$ofile))
  own <- file.path(dirname(as.character(utils::tail(sourced, 1))), "..", "lib", "command.js")
  if (isTRUE(file.exists(own))) c("node", normalizePath(own)) else "hazardscope"
})

.hazardscope_arguments <- function(flags) {
  if (sum(nzchar(names(flags))) < length(flags)) stop("Give each flag by name.", call. = FALSE)
  unlist(Map(function(name, value) {
    flag <- paste0("--", gsub("_", "-", name))
    if (length(value) == 0 || isFALSE(value)) return(NULL)
    if (isTRUE(value)) return(flag)
    paste0(flag, "=", if (!is.null(names(value))) paste0(names(value), "="), value)
  }, names(flags), flags), use.names = FALSE)
}

.hazardscope_run <- function(data, outputs, flags) {
  program <- .hazardscope_command[1]
  if (!nzchar(Sys.which(program))) stop("`", program, "` is not on PATH.", call. = FALSE)
  input <- tempfile()
  faults <- tempfile()
  on.exit(unlink(c(input, faults)))
  utils::write.csv(data, input, row.names = FALSE, na = "", fileEncoding = "UTF-8")
  written_as <- list(delimiter = ",", decimal = ".", header = 1)
  arguments <- c(.hazardscope_command[-1], "-", .hazardscope_arguments(c(outputs, written_as, flags)))
  if (system2(program, shQuote(arguments), stdin = input, stdout = FALSE, stderr = faults) != 0) {
    stop(sub("^hazardscope: ", "", paste(readLines(faults, encoding = "UTF-8"), collapse = "\n")), call. = FALSE)
  }
}

.hazardscope_table <- function(path) {
  lines <- sub("^\ufeff", "", readLines(path, encoding = "UTF-8"))
  table <- utils::read.csv(text = lines, check.names = FALSE, encoding = "UTF-8")
  # The apostrophe only keeps a spreadsheet from taking text for a formula.
  table[] <- lapply(table, function(cells) if (is.character(cells)) sub("^'(\\s*[=+@-])", "\\1", cells) else cells)
  table
}

# A list of the `answer` in words, the named `tables` as data frames, and the paths of the named `figures`, which are
# SVG files in `folder`. Each doubt about the answer is a warning.
hazardscope <- function(data, ..., tables = c("key-numbers", "curves"), figures = "hazard", folder = tempfile()) {
  dir.create(folder, showWarnings = FALSE, recursive = TRUE)
  csv <- vapply(union("answer", tables), function(name) tempfile(), "")
  svg <- vapply(figures, function(name) file.path(folder, paste0(name, ".svg")), "")
  on.exit(unlink(csv))
  .hazardscope_run(data, list(table = csv, figure = svg), list(...))
  said <- .hazardscope_table(csv[["answer"]])
  for (doubt in said$text[said$part == "warning"]) warning(doubt, call. = FALSE)
  list(
    answer = paste(said$text[said$part != "warning"], collapse = " "),
    tables = lapply(csv[tables], .hazardscope_table),
    figures = as.list(svg)
  )
}

# The live calculator on this data, for R Markdown, a notebook or the viewer. It needs htmltools, and no network.
hazardscope_calculator <- function(data, ..., height = 720) {
  page <- tempfile()
  on.exit(unlink(page))
  .hazardscope_run(data, list(page = page), list(...))
  htmltools::browsable(htmltools::tags$iframe(
    title = "Hazardscope", width = "100%", height = height, style = "border: 0", allow = "clipboard-write",
    srcdoc = paste(readLines(page, encoding = "UTF-8"), collapse = "\n")
  ))
}
