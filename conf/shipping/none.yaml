# @package _global_
shipping: null # the detector that ships is not trained again
