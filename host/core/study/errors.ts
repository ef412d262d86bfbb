/** The model can't do what an option of a study asks, or a checkpoint can't be used. */
export class StudyError extends Error {
  override readonly name = 'StudyError';
}
