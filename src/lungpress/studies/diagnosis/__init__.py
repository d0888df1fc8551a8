"""Can a diagnosis be heard through one stethoscope, and at what rate does a codec change it?"""
